# Varve on top of a Spark image, for drivers, executors and the scheduled rebuild.
# In the unpacked archive:
#   docker build --build-arg SPARK_IMAGE=YOUR_SPARK_IMAGE -f conf/kubernetes/Dockerfile -t varve .
# For S3, that image needs the hadoop-aws and AWS SDK jars that match its Hadoop.
ARG SPARK_IMAGE
FROM ${SPARK_IMAGE}
COPY . /opt/varve
