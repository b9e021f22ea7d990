apiVersion: eventing.knative.dev/v1
kind: Trigger
metadata:
  name: gridplan
spec:
  broker: default
  # Results go back to the broker as dev.gridplan.result, which this filter keeps from the function.
  filter:
    attributes:
      type: dev.gridplan.problem
  subscriber:
    ref:
      apiVersion: serving.knative.dev/v1
      kind: Service
      name: gridplan
    uri: /optimize
  # No delivery here: it would replace the whole of the broker's, with its retries and its dead-letter sink.
