# Never run: see docs/deployment.md. Reload with `docker compose kill -s HUP translator`.
services:
  translator:
    build: &build
      context: ../..
      dockerfile: deploy/container/Dockerfile
    restart: unless-stopped
    env_file: site/environment
    read_only: true
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    sysctls:
      net.ipv4.ip_unprivileged_port_start: 0
    ports:
      - "161:161/udp"
      - "502:502"
      # - "6767:6767/udp"  # for sensors and hubs that push
      - "127.0.0.1:8080:8080"
    volumes:
      - ./site:/etc/translator:ro  # readable by user 10161
      - state:/var/lib/translator
    # An adapter that is unplugged comes back only when the container is restarted.
    # devices:
    #   - /dev/ttyUSB0

  # The example's UPS. Remove it once the site has your own devices.
  simulator:
    build: *build
    command: [simulate, sec, --link, "tcp://0.0.0.0:4001"]
    restart: unless-stopped
    cap_drop: [ALL]
    healthcheck: {disable: true}
volumes:
  state:
