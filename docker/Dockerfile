# One image for silos and for commands. Build it from the repository's root.
ARG DOTNET_IMAGES=mcr.microsoft.com/dotnet

FROM ${DOTNET_IMAGES}/sdk:10.0 AS build
WORKDIR /source
COPY . .
RUN dotnet publish client -c Release -o /app

FROM ${DOTNET_IMAGES}/aspnet:10.0
COPY --from=build /app /app
COPY examples /examples
USER $APP_UID
WORKDIR /tmp
EXPOSE 9464 11111 30000
ENTRYPOINT ["/app/freightmarket"]
CMD ["silo"]
