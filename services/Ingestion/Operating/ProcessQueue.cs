using Microsoft.Extensions.Logging;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.Intake;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.Ingestion.Operating;

/// <summary>Takes process samples from the broker. A message with bad rows keeps its good ones, and is listed as failed.</summary>
internal sealed class ProcessQueue(
    PlatformSetup setup,
    CommandDispatcher commands,
    FailedMessages failures,
    ILogger<ProcessQueue> logger
) : PlainQueue(BrokerTopology.Process, setup, failures, logger)
{
    protected override async Task RecordAsync(ReadOnlyMemory<byte> body, string by, CancellationToken stopping)
    {
        try
        {
            IntakeLimits.Check("The message", body.Length, IntakeLimits.BatchBytes, "bytes");
            var receipt = await commands.SendAsync(
                new RecordProcessSamples(body.ToArray(), by, KeepsGoodRows: true),
                stopping
            );
            if (receipt.Findings.Count(finding => finding.Severity == Severity.Error) is > 0 and var errors)
            {
                await ListAsFailedAsync(
                    $"{IntakeResult.Summarise(receipt.Findings, errors)}\nThe other samples are stored.",
                    body
                );
            }
        }
        catch (RefusedException refusal)
        {
            await ListAsFailedAsync(refusal.Message, body);
        }
    }
}
