# The native HTTP function. Build it first, then the image, from the project's root:
#   ./mvnw package -Dnative -Dquarkus.native.container-build=true
#   docker build -f infra/Dockerfile -t gridplan .
ARG BASE=debian:12-slim
FROM ${BASE} AS base
USER 65532:65532
# Inside its own network namespace; only a published port or a Service reaches it.
ENV QUARKUS_HTTP_HOST=0.0.0.0
EXPOSE 8080
ENTRYPOINT ["/usr/local/bin/gridplan"]

# The release workflow's executables, one for each platform.
FROM base AS release
ARG TARGETARCH
COPY --chmod=0555 dist/gridplan-linux-${TARGETARCH} /usr/local/bin/gridplan

FROM base
COPY --chmod=0555 target/gridplan-*-runner /usr/local/bin/gridplan
