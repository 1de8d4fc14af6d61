# One image for silos and for commands. Build it from the repository's root.
FROM ubuntu:24.04 AS runtime
RUN apt-get update \
    && apt-get install -y --no-install-recommends aspnetcore-runtime-10.0 ca-certificates \
    && rm -rf /var/lib/apt/lists/*

FROM runtime AS build
RUN apt-get update && apt-get install -y --no-install-recommends dotnet-sdk-10.0
WORKDIR /source
COPY . .
RUN dotnet publish client -c Release -o /app

FROM runtime
RUN useradd --uid 1654 --create-home freightmarket
COPY --from=build /app /app
USER 1654
WORKDIR /home/freightmarket
EXPOSE 9464 11111 30000
ENTRYPOINT ["/app/freightmarket"]
CMD ["silo"]
