# Build from the project's root, after mvn package:  docker build -f docker/Dockerfile -t deposit-services .
FROM eclipse-temurin:17-jre AS layers
WORKDIR /build
COPY deposit-messaging/target/deposit-services.jar deposit-services.jar
RUN ["java", "-Djarmode=tools", "-jar", "deposit-services.jar", "extract", "--layers", "--destination", "layers"]

FROM eclipse-temurin:17-jre
WORKDIR /app
# From what changes least to what changes most.
COPY --from=layers /build/layers/dependencies/ ./
COPY --from=layers /build/layers/spring-boot-loader/ ./
COPY --from=layers /build/layers/snapshot-dependencies/ ./
COPY --from=layers /build/layers/application/ ./
USER 10001:10001
ENTRYPOINT ["java", "-jar", "deposit-services.jar"]
CMD ["listen"]
