# Never built: see docs/deployment.md. From the repository's root:
#   docker build -f deploy/container/Dockerfile -t translator .
FROM python:3.11-slim AS build
COPY pyproject.toml README.md /source/
COPY translator /source/translator
COPY mappings /source/mappings
COPY mibs /source/mibs
RUN python -m venv /opt/translator && /opt/translator/bin/pip install --no-cache-dir /source

FROM python:3.11-slim
COPY --from=build /opt/translator /opt/translator
RUN useradd --system --uid 10161 --user-group --groups dialout translator \
    && install -d -o translator -g translator -m 0700 /var/lib/translator
USER translator
ENV XDG_CACHE_HOME=/var/lib/translator/cache
VOLUME /var/lib/translator
EXPOSE 161/udp 502 8080
ENTRYPOINT ["/opt/translator/bin/translator"]
CMD ["run", "/etc/translator/site.yaml"]
