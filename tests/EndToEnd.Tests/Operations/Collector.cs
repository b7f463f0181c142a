using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.Host.Serving;

namespace RbiPlatform.EndToEnd.Tests.Operations;

/// <summary>Takes OTLP over HTTP. Protocol buffers hold names and trace ids as they are, so they can be found without decoding.</summary>
internal sealed class Collector : IAsyncDisposable
{
    private readonly ConcurrentQueue<(string Signal, byte[] Body)> exports = new();
    private readonly WebApplication app;

    private Collector()
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        app = builder.Build();
        app.Urls.Add("http://127.0.0.1:0");
        app.MapPost("/v1/{signal}", async (string signal, HttpRequest request) =>
        {
            using var body = new MemoryStream();
            await request.Body.CopyToAsync(body);
            exports.Enqueue((signal, body.ToArray()));
        });
    }

    public Dictionary<string, string> Environment =>
        new()
        {
            ["OTEL_EXPORTER_OTLP_ENDPOINT"] = app.Urls.Single(),
            ["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf",
            ["OTEL_BSP_SCHEDULE_DELAY"] = "500",
            ["OTEL_METRIC_EXPORT_INTERVAL"] = "3000",
        };

    public static async Task<Collector> StartAsync()
    {
        var collector = new Collector();
        await collector.app.StartAsync();
        return collector;
    }

    public async Task AssertOneTraceAsync(TestPlatform platform)
    {
        var trace = ActivityTraceId.CreateRandom();
        using var traced = Requests.Client(platform.Ingestion.BaseAddress!, platform.Key);
        traced.DefaultRequestHeaders.Add("traceparent", $"00-{trace}-{ActivitySpanId.CreateRandom()}-01");
        await traced.PostAsync<object>(
            "/api/v1/readings",
            new
            {
                readings = new[]
                {
                    new
                    {
                        id = "traced",
                        component = "CDU-101-01",
                        date = StudyFiles.Today,
                        thicknessMm = 8,
                    },
                },
            }
        );
        foreach (var service in Services.All)
        {
            await ExportedAsync(
                $"{service.Name} continues the trace",
                "traces",
                Convert.FromHexString($"{trace}"),
                Encoding.UTF8.GetBytes($"rbi-{service.Name}")
            );
        }

        await ExportedAsync(
            "the trace shows its SQL",
            "traces",
            Convert.FromHexString($"{trace}"),
            "ingestion.readings"u8.ToArray()
        );
    }

    public async Task AssertMetricsAsync(params string[] names)
    {
        foreach (var name in names)
        {
            await ExportedAsync($"{name} is exported", "metrics", Encoding.UTF8.GetBytes(name));
        }
    }

    public ValueTask DisposeAsync() => app.DisposeAsync();

    private Task ExportedAsync(string what, string signal, params byte[][] parts) =>
        Eventually.TrueAsync(what, () =>
            Task.FromResult(
                exports.Any(export =>
                    export.Signal == signal && parts.All(part => export.Body.AsSpan().IndexOf(part) >= 0)
                )
            )
        );
}
