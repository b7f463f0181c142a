using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Diagnostics.HealthChecks;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Logging;
using Npgsql;
using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;
using RbiPlatform.History;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.ServiceDefaults.Observability;

/// <summary>Logs, traces, metrics and health. Nothing leaves the process unless OTEL_EXPORTER_OTLP_ENDPOINT is set.</summary>
internal static class ObservabilitySetup
{
    public static void AddObservability(this WebApplicationBuilder builder, PlatformSetup setup)
    {
        builder.Configuration["Logging:LogLevel:Default"] ??= nameof(LogLevel.Warning);

        // The command reports a failed start itself, in one line. Readiness says what is down, so each probe need not log it too.
        builder.Configuration["Logging:LogLevel:Microsoft.Extensions.Hosting.Internal.Host"] ??= nameof(
            LogLevel.Critical
        );
        builder.Configuration["Logging:LogLevel:Microsoft.Extensions.Diagnostics.HealthChecks"] ??= nameof(
            LogLevel.Critical
        );
        builder
            .Logging.ClearProviders()
            .AddSimpleConsole(console =>
            {
                console.SingleLine = true;
                console.TimestampFormat = "yyyy-MM-dd HH:mm:ss ";
            })
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);

        var telemetry = builder
            .Services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService(setup.Hosted is [var only] ? $"rbi-{only.Name}" : "rbi"))
            .WithTracing(tracing =>
                tracing
                    .AddSource(Telemetry.Name, "MassTransit")
                    .AddAspNetCoreInstrumentation(requests =>
                        requests.Filter = http => http.Request.Path.StartsWithSegments("/api")
                    )
            )
            .WithMetrics(metrics =>
                metrics.AddMeter(Telemetry.Name, "MassTransit", "System.Runtime").AddAspNetCoreInstrumentation()
            );
        if (!string.IsNullOrEmpty(builder.Configuration.GetValue<string>("OTEL_EXPORTER_OTLP_ENDPOINT")))
        {
            // A span for each statement is not free, so there are none unless somebody collects them.
            telemetry.WithTracing(tracing => tracing.AddNpgsql()).UseOtlpExporter();
        }

        builder
            .Services.AddHealthChecks()
            .AddCheck<StoreHealth>("store", timeout: TimeSpan.FromSeconds(5))
            .AddCheck<DiskHealth>("disk");
        builder.Services.Configure<MassTransit.Configuration.MassTransitHealthCheckOptions<MassTransit.IBus>>(check =>
            check.Name = "broker"
        );
    }

    public static void MapHealth(this WebApplication app)
    {
        app.MapHealthChecks("/health/live", new HealthCheckOptions { Predicate = _ => false }).AllowAnonymous();
        app.MapHealthChecks(
                "/health/ready",
                new HealthCheckOptions
                {
                    ResultStatusCodes = { [HealthStatus.Degraded] = StatusCodes.Status503ServiceUnavailable },
                    ResponseWriter = (http, report) =>
                        http.Response.WriteAsJsonAsync(
                            report.Entries.ToDictionary(
                                entry => entry.Key,
                                entry => entry.Value.Data.GetValueOrDefault(DiskHealth.Word, $"{entry.Value.Status}")
                            )
                        ),
                }
            )
            .AllowAnonymous();
    }

    /// <summary>A disk that is only low must not take the process out of service, so it has a word of its own.</summary>
    private sealed class DiskHealth(DiskWatch disk) : IHealthCheck
    {
        public const string Word = "word";

        public Task<HealthCheckResult> CheckHealthAsync(
            HealthCheckContext context,
            CancellationToken cancellationToken = default
        )
        {
            var state = disk.State;
            return Task.FromResult(
                new HealthCheckResult(
                    state.CanWrite ? HealthStatus.Healthy : HealthStatus.Unhealthy,
                    data: new Dictionary<string, object> { [Word] = state.Name }
                )
            );
        }
    }

    private sealed class StoreHealth(NpgsqlDataSource database) : IHealthCheck
    {
        public async Task<HealthCheckResult> CheckHealthAsync(
            HealthCheckContext context,
            CancellationToken cancellationToken = default
        )
        {
            await Sql.On(database).ExecuteAsync("select 1", [], cancellationToken);
            return HealthCheckResult.Healthy();
        }
    }
}
