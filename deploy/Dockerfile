# From the repository's root: docker build -f deploy/Dockerfile -t nlssweep .
FROM ubuntu:24.04 AS build
RUN apt-get update && apt-get install -y --no-install-recommends dotnet-sdk-10.0 ca-certificates
WORKDIR /source
COPY . .
RUN dotnet publish src/NlsSweep.Cli -c Release --use-current-runtime -o /app

FROM ubuntu:24.04
RUN apt-get update && apt-get install -y --no-install-recommends aspnetcore-runtime-10.0 && rm -rf /var/lib/apt/lists/*
COPY --from=build /app /app
RUN ln -s /app/nlssweep /usr/local/bin/nlssweep && install -d -o 1000 /tls
USER 1000
EXPOSE 8080 11111 30000
ENTRYPOINT ["nlssweep"]
CMD ["--help"]
