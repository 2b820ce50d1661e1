# Never run: see docs/deployment.md. Reload with `docker compose kill -s HUP translator`.
services:
  translator:
    build:
      context: ../..
      dockerfile: deploy/container/Dockerfile
    restart: unless-stopped
    env_file: /etc/translator/environment
    read_only: true
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    sysctls:
      net.ipv4.ip_unprivileged_port_start: 0
    ports:
      - "161:161/udp"
      - "502:502"
      - "6767:6767/udp"
      - "127.0.0.1:8080:8080"
    volumes:
      - /etc/translator:/etc/translator:ro  # readable by user 10161
      - state:/var/lib/translator
    # An adapter that is unplugged comes back only when the container is restarted.
    # devices:
    #   - /dev/ttyUSB0
volumes:
  state:
