FROM node:24-slim AS build
WORKDIR /build
COPY package.json package-lock.json .npmrc ./
RUN npm ci
COPY . .
RUN npm run build

# The bundle needs no node_modules.
FROM node:24-slim
WORKDIR /app
COPY --from=build /build/dist ./dist
ENV HOST=0.0.0.0 PORT=3000
EXPOSE 3000
USER node
ENTRYPOINT ["node", "dist/cli.js"]
CMD ["serve"]
