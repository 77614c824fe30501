services:
  portner:
    build: .
    env_file: .env
    environment:
      # A published port needs a wider address inside the container, and Portner binds one only with API_TOKEN set.
      HOST: 0.0.0.0
      PORT: 3001
      API_TOKEN: ${API_TOKEN:?Set API_TOKEN in .env to a long random text}
    ports:
      - 127.0.0.1:3001:3001
    volumes:
      - portner:/var/lib/portner
    init: true
    # Docker cannot tell a wrong setting from a crash, and restarts after both: see `docker compose logs`.
    restart: unless-stopped
    stop_grace_period: 30s
    # Docker's default keeps every line for ever.
    logging:
      driver: local

volumes:
  portner:
