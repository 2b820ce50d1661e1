# Never built: see docs/deployment.md. From the repository's root:
#   docker build -f deploy/container/Dockerfile -t translator .
FROM python:3.11-slim AS build
COPY locks /source/locks
RUN python -m venv /opt/translator \
    && /opt/translator/bin/pip install --no-cache-dir --require-hashes -r /source/locks/product.txt \
    && pip install --no-cache-dir --require-hashes -r /source/locks/build.txt
COPY pyproject.toml README.md /source/
COPY translator /source/translator
COPY mappings /source/mappings
COPY mibs /source/mibs
RUN pip wheel --no-deps --no-build-isolation --wheel-dir /wheel /source \
    && /opt/translator/bin/pip install --no-deps /wheel/translator-*.whl

FROM python:3.11-slim
COPY --from=build /opt/translator /opt/translator
RUN useradd --system --uid 10161 --user-group --groups dialout translator \
    && install -d -o translator -g translator -m 0700 /var/lib/translator
USER translator
ENV XDG_CACHE_HOME=/var/lib/translator/cache
VOLUME /var/lib/translator
EXPOSE 161/udp 502 8080
HEALTHCHECK --interval=30s --timeout=20s --start-period=60s CMD ["/opt/translator/bin/translator", "health"]
ENTRYPOINT ["/opt/translator/bin/translator"]
CMD ["run", "/etc/translator/site.yaml"]
