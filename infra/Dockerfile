# One image for every service: `rbi serve --services NAME` chooses which. Build it from the repository's root.
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
RUN dotnet publish services/Host --configuration Release --output /app --use-current-runtime \
    -p:PublishReadyToRun=true -p:RunAnalyzers=false

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
COPY infra/ready /app/ready
# The image's unprivileged user, by number, so that an orchestrator can tell that it is not root.
USER 1654
EXPOSE 8080
ENTRYPOINT ["/app/rbi", "serve", "--urls", "http://0.0.0.0:8080"]
