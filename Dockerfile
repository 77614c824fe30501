# The full image has the compiler that better-sqlite3 needs when no prebuilt binary fits.
FROM node:22-bookworm AS build
WORKDIR /app
COPY . .
RUN npm ci --engine-strict && npm prune --omit=dev --ignore-scripts

FROM node:22-bookworm-slim
ENV NODE_ENV=production
COPY --from=build /app /app
RUN chmod +x /app/dist/src/cli.js \
  && ln -s /app/dist/src/cli.js /usr/local/bin/portner \
  && install -d -o node -g node /var/lib/portner
USER node
WORKDIR /var/lib/portner
VOLUME /var/lib/portner
EXPOSE 3001
HEALTHCHECK --start-period=60s CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT || 3001}/health/ready`).then((answer) => process.exit(answer.ok ? 0 : 1))"]
ENTRYPOINT ["portner"]
