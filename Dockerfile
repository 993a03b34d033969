FROM node:22-alpine AS build
WORKDIR /app
COPY . .
# The checkout's files may be readable by their owner alone.
RUN npm ci --ignore-scripts --no-audit --no-fund && node scripts/build.js && chmod -R a+rX .

FROM node:22-alpine
COPY --from=build /app/package.json /app/LICENSE /app/
COPY --from=build /app/dist /app/dist
COPY --from=build /app/docker /app/docker
# A new volume takes this folder's permissions, so a role can keep its key or its mail there whatever its user is.
RUN mkdir -m 770 /keys /mail && chown 0:65532 /keys /mail
USER node
WORKDIR /home/node
ENTRYPOINT ["node", "/app/dist/blindsort.js"]
CMD ["--help"]
