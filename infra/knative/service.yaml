apiVersion: serving.knative.dev/v1
kind: Service
metadata:
  name: gridplan
  labels:
    # No route from outside the cluster. Set GRIDPLAN_TOKEN before removing this.
    networking.knative.dev/visibility: cluster-local
spec:
  template:
    metadata:
      annotations:
        autoscaling.knative.dev/metric: concurrency
        # Solves use the CPU throughout, so scale out at one for each core.
        autoscaling.knative.dev/target: "2"
        # The default of 70 would scale out at 1.4.
        autoscaling.knative.dev/target-utilization-percentage: "100"
        autoscaling.knative.dev/min-scale: "0"
        autoscaling.knative.dev/max-scale: "20"
    spec:
      # Below the function's own queue, so that Knative buffers a burst and the function need not answer 429.
      containerConcurrency: 16
      # Also the time that running solves get after SIGTERM.
      timeoutSeconds: 120
      automountServiceAccountToken: false
      containers:
        - name: gridplan
          image: registry.example.com/gridplan:0.1.0
          ports:
            - containerPort: 8080
          env:
            - name: GRIDPLAN_SOLVES
              value: "2"
            # Below timeoutSeconds, so that a caller gets an answer rather than a retry.
            - name: GRIDPLAN_MAX_SECONDS
              value: "100"
          args: ["-Xmx512m"]
          resources:
            requests:
              cpu: "2"
              memory: 768Mi
            limits:
              cpu: "2"
              memory: 768Mi
          readinessProbe:
            httpGet:
              path: /q/health/ready
              port: 8080
          livenessProbe:
            httpGet:
              path: /q/health/live
              port: 8080
            timeoutSeconds: 5
          securityContext:
            runAsNonRoot: true
            allowPrivilegeEscalation: false
            capabilities:
              drop: [ALL]
            seccompProfile:
              type: RuntimeDefault
