# The routes of the OpenAPI file. GeneratedFilesTest adds the schemas and the example's result.
openapi: 3.1.0
info:
  title: Gridplan
  version: "1"
  description: Plans when batteries, solar, the grid and flexible loads should run.
  license: {name: MIT, identifier: MIT}
security: [{}, {token: []}]
paths:
  /optimize:
    post:
      operationId: optimize
      summary: Solve a problem, HAEO diagnostics or a batch.
      description: The content type is not needed. A CloudEvent, here or at /, is answered by a result event.
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/request"}
            example:
              horizon: {start: "2026-06-01T04:00:00+02:00", periods: [{count: 3, minutes: 60}]}
              elements:
                - {type: grid, name: grid, import_price: [0.1, 0.3, 0.3], export_price: 0.05}
                - {type: load, name: house, forecast: 0.5}
                - {type: battery, name: battery, capacity: 10, initial_charge_percentage: 0, max_charge_power: 3, salvage_value: 0.08}
          application/yaml:
            schema: {$ref: "#/components/schemas/request"}
      responses:
        "200":
          description: A plan, or the results of a batch.
          content: {application/json: {schema: {$ref: "#/components/schemas/answer"}}}
        "400":
          description: The request is invalid.
          content: &result {application/json: {schema: {$ref: "#/components/schemas/result"}}}
        "401": {description: The bearer token is missing or wrong., content: *result}
        "408": {description: The body did not arrive in time., content: *result}
        "413": {description: The request is over a limit., content: *result}
        "422": {description: "The problem is infeasible or unbounded, or time ran out.", content: *result}
        "429":
          description: The queue is full.
          headers: {Retry-After: {description: Seconds to wait., schema: {type: integer}}}
          content: *result
        "500": {description: A fault in Gridplan., content: *result}
        "503": {description: The instance is shutting down., content: *result}
  /read:
    post:
      operationId: read
      summary: Say what some meter, inverter or price files hold.
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/read_request"}
            example:
              time_zone: Europe/Berlin
              files: {meter.csv: {text: "Time,Import (kWh)\n2026-06-01 10:00,0.5\n2026-06-01 10:30,0.25\n"}}
      responses:
        "200":
          description: What the files hold, and what is still open.
          content: {application/json: {schema: {$ref: "#/components/schemas/contents"}}}
        "400":
          description: No file could be read, or the request is invalid.
          content: {application/json: {schema: {anyOf: [{$ref: "#/components/schemas/contents"}, {$ref: "#/components/schemas/result"}]}}}
  /q/health:
    get:
      operationId: health
      summary: The function is up.
      security: []
      responses: &object
        "200": {description: A JSON object., content: {application/json: {schema: {type: object}}}}
  /q/health/live:
    get: {operationId: live, summary: The function is alive., security: [], responses: *object}
  /q/health/ready:
    get: {operationId: ready, summary: The function takes requests., security: [], responses: *object}
  /schema/problem.json:
    get: {operationId: problemSchema, summary: The JSON Schema of a request., security: [], responses: *object}
  /schema/result.json:
    get: {operationId: resultSchema, summary: The JSON Schema of a result., security: [], responses: *object}
  /openapi.json:
    get: {operationId: openapi, summary: This description., security: [], responses: *object}
  /q/metrics:
    get: {operationId: metrics, summary: Metrics, security: [], responses: {"200": {description: Prometheus text}}}
  /progress/{id}:
    parameters: [{name: id, in: path, required: true, schema: {type: string}}]
    get:
      operationId: progress
      summary: How far the long call with this X-Request-Id has come.
      security: []
      responses:
        "200":
          description: The object is empty if this instance is not running that call.
          content: {application/json: {schema: {type: object, properties: {done: {type: number, description: From 0 to 1.}, seconds_left: {type: number, description: An estimate from the pace so far.}, rows: {type: array, description: "The finished rows of a comparison. Where there is a token, they need it.", items: {$ref: "#/components/schemas/comparison_row"}}}}}}
components:
  securitySchemes:
    token: {type: http, scheme: bearer, description: Needed only if GRIDPLAN_TOKEN is set.}
