# The Supervisor builds this. A release sets SOURCE to its downloads.
# For a local add-on, put the Linux executable beside it, as gridplan-amd64 or gridplan-aarch64.
FROM debian:12-slim
ARG BUILD_ARCH
ARG SOURCE=.
ADD ${SOURCE}/gridplan-${BUILD_ARCH} /usr/local/bin/gridplan
RUN chmod 0555 /usr/local/bin/gridplan
USER 65532:65532
ENV QUARKUS_HTTP_HOST=0.0.0.0
CMD ["/usr/local/bin/gridplan", "-Xmx512m"]
