# PostgreSQL, silos and the dashboard. Push the image from deploy/Dockerfile where the nodes find it as 'nlssweep', and then:
#
#   nlssweep certificates tls
#   kubectl create secret generic nlssweep-tls --from-file tls
#   kubectl create secret generic nlssweep-database --from-literal "password=$(openssl rand -hex 16)"
#   token=$(openssl rand -hex 16)
#   kubectl create secret generic nlssweep-dashboard --from-literal "token=$token"
#   kubectl apply -f deploy/kubernetes.yaml
#   kubectl exec -i deploy/nlssweep-silo -- nlssweep submit /dev/stdin < sweep.yaml    # the file must have a 'name'
#   kubectl port-forward service/nlssweep-dashboard 8080                               # then open localhost:8080/?token=$token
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
---
apiVersion: v1
kind: Service
metadata:
  name: nlssweep-dashboard
spec:
  selector: {app: nlssweep-dashboard}
  ports:
    - {name: http, port: 8080, targetPort: 8080}
---
# It needs only the database, so it also shows the sweeps while no silo runs.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: nlssweep-dashboard
spec:
  selector:
    matchLabels: {app: nlssweep-dashboard}
  template:
    metadata:
      labels: {app: nlssweep-dashboard}
    spec:
      automountServiceAccountToken: false
      securityContext: {runAsNonRoot: true, runAsUser: 1000}
      containers:
        - name: dashboard
          image: nlssweep
          imagePullPolicy: IfNotPresent
          # The Service comes to the pod's address, and 'kubectl port-forward' to its loopback.
          args: [dashboard, --listen, 0.0.0.0, --port, "8080"]
          env:
            - {name: NLSSWEEP_DATABASE, value: "postgres://nlssweep@nlssweep-database/nlssweep"}
            - name: PGPASSWORD
              valueFrom:
                secretKeyRef: {name: nlssweep-database, key: password}
            - name: NLSSWEEP_TOKEN
              valueFrom:
                secretKeyRef: {name: nlssweep-dashboard, key: token}
          resources:
            requests: {cpu: 100m}
            limits: {memory: 2Gi}
          readinessProbe:
            httpGet: {path: /health/ready, port: 8080}
            timeoutSeconds: 5
          securityContext: {allowPrivilegeEscalation: false}
