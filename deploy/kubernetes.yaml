# PostgreSQL and silos. Push the image from deploy/Dockerfile where the nodes find it as 'nlssweep', and then:
#
#   nlssweep certificates tls
#   kubectl create secret generic nlssweep-tls --from-file tls
#   kubectl create secret generic nlssweep-database --from-literal "password=$(openssl rand -hex 16)"
#   kubectl apply -f deploy/kubernetes.yaml
#   kubectl exec -i deploy/nlssweep-silo -- nlssweep submit /dev/stdin < sweep.yaml    # the file must have a 'name'
apiVersion: v1
kind: Service
metadata:
  name: nlssweep-database
spec:
  selector: {app: nlssweep-database}
  ports:
    - port: 5432
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: nlssweep-database
spec:
  serviceName: nlssweep-database
  selector:
    matchLabels: {app: nlssweep-database}
  template:
    metadata:
      labels: {app: nlssweep-database}
    spec:
      containers:
        - name: postgres
          image: postgres:17
          args: [-c, max_connections=500]
          env:
            - {name: POSTGRES_USER, value: nlssweep}
            - {name: PGDATA, value: /data/postgres}
            - name: POSTGRES_PASSWORD
              valueFrom:
                secretKeyRef: {name: nlssweep-database, key: password}
          volumeMounts:
            - {name: data, mountPath: /data}
  volumeClaimTemplates:
    - metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 20Gi}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: nlssweep-silo
spec:
  replicas: 4
  selector:
    matchLabels: {app: nlssweep-silo}
  template:
    metadata:
      labels: {app: nlssweep-silo}
    spec:
      terminationGracePeriodSeconds: 30
      automountServiceAccountToken: false
      securityContext: {runAsNonRoot: true, runAsUser: 1000, fsGroup: 1000}
      containers:
        - name: silo
          image: nlssweep
          imagePullPolicy: IfNotPresent
          args: [silo, --listen, $(POD_IP), --http-port, "8080"]
          env:
            - name: POD_IP
              valueFrom:
                fieldRef: {fieldPath: status.podIP}
            - {name: NLSSWEEP_DATABASE, value: "postgres://nlssweep@nlssweep-database/nlssweep"}
            - {name: NLSSWEEP_TLS, value: /tls}
            - name: PGPASSWORD
              valueFrom:
                secretKeyRef: {name: nlssweep-database, key: password}
          # The silo takes its slots and its memory from these limits.
          resources:
            limits: {cpu: "4", memory: 4Gi}
          livenessProbe:
            httpGet: {path: /health/live, port: 8080}
            timeoutSeconds: 5
          readinessProbe:
            httpGet: {path: /health/ready, port: 8080}
            timeoutSeconds: 5
          securityContext: {allowPrivilegeEscalation: false}
          volumeMounts:
            - {name: tls, mountPath: /tls, readOnly: true}
      volumes:
        - name: tls
          secret: {secretName: nlssweep-tls, defaultMode: 0440}
