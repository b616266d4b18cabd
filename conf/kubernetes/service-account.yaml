# Lets a Spark driver start and remove its executors in this namespace.
apiVersion: v1
kind: ServiceAccount
metadata:
  name: varve
---
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  name: varve
rules:
  - apiGroups: [""]
    resources: [pods, services, configmaps, persistentvolumeclaims]
    verbs: [create, get, list, watch, patch, delete, deletecollection]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  name: varve
subjects:
  - kind: ServiceAccount
    name: varve
roleRef:
  apiGroup: rbac.authorization.k8s.io
  kind: Role
  name: varve
