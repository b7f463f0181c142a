using System.Text;
using Microsoft.Extensions.Logging;
using RbiPlatform.Contracts;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.Intake;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.Ingestion.FieldReadings;

/// <summary>Takes readings from the broker. A message that cannot be read goes to quarantine.</summary>
internal sealed class ReadingsQueue(
    PlatformSetup setup,
    BatchRecorder recorder,
    FailedMessages failures,
    ILogger<ReadingsQueue> logger
) : PlainQueue(Name, setup, failures, logger)
{
    public const string Name = BrokerTopology.Readings;

    private const int KeptBytes = 1 << 20;

    protected override async Task RecordAsync(ReadOnlyMemory<byte> body, string by, CancellationToken stopping)
    {
        try
        {
            await recorder.RecordAsync(new SentBatch(SentReadings.Parse(body), by), stopping);
        }
        catch (RefusedException refusal)
        {
            var text = Encoding.UTF8.GetString(body.Span[..Math.Min(body.Length, KeptBytes)]).Replace('\0', '\uFFFD');
            var cause =
                body.Length > KeptBytes ? $"{refusal.Message} Only its first megabyte is kept." : refusal.Message;
            await recorder.HoldUnreadableAsync(text, cause, by, stopping);
        }
    }
}
