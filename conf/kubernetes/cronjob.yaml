# A nightly rebuild. The job's pod is the Spark driver, so the job ends with the build's status
# and its log ends with the JSON report. Set the image (twice), the input and the index, and put
# AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY into a secret named varve-s3.
apiVersion: batch/v1
kind: CronJob
metadata:
  name: varve-rebuild
spec:
  schedule: "17 3 * * *"
  # The lock: pods share no file that rebuild.sh could lock.
  concurrencyPolicy: Forbid
  jobTemplate:
    spec:
      backoffLimit: 2
      # Bad usage or input would fail again in the same way.
      podFailurePolicy:
        rules:
          - action: FailJob
            onExitCodes: {operator: In, values: [2]}
      template:
        spec:
          serviceAccountName: varve
          restartPolicy: Never
          containers:
            - name: driver
              image: varve
              command: [/opt/varve/submit-scripts/rebuild.sh]
              args:
                - --verbose
                - --state
                - /tmp/varve
                - --index
                - s3a://bucket/index
                - --keep
                - "7"
                - --
                - /opt/varve/submit-scripts/kubernetes.sh
                - https://kubernetes.default.svc
                - varve
                - --deploy-mode=client
                - --conf=spark.driver.host=$(POD_IP)
                - --conf=spark.kubernetes.namespace=$(POD_NAMESPACE)
                - --conf=spark.kubernetes.driver.pod.name=$(POD_NAME)
                - --conf=spark.kubernetes.executor.secretKeyRef.AWS_ACCESS_KEY_ID=varve-s3:AWS_ACCESS_KEY_ID
                - --conf=spark.kubernetes.executor.secretKeyRef.AWS_SECRET_ACCESS_KEY=varve-s3:AWS_SECRET_ACCESS_KEY
                - --
                - --input
                - s3a://bucket/corpus
              envFrom:
                - secretRef: {name: varve-s3}
              env:
                - name: POD_IP
                  valueFrom: {fieldRef: {fieldPath: status.podIP}}
                - name: POD_NAME
                  valueFrom: {fieldRef: {fieldPath: metadata.name}}
                - name: POD_NAMESPACE
                  valueFrom: {fieldRef: {fieldPath: metadata.namespace}}
              resources:
                requests: {cpu: "2", memory: 5Gi}
                limits: {memory: 5Gi}
