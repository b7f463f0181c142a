using System.CommandLine;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.History.Evidence;
using RbiPlatform.Host.Cli;

namespace RbiPlatform.Host.Plans;

/// <param name="Unaltered">Whether the bytes match the file's own fingerprint and, if one was given, that too.</param>
internal sealed record Verification(bool Verified, bool Unaltered, string Fingerprint, ReplayedPlan Replay)
{
    /// <summary>The id of the key that signed the file. Null if none did.</summary>
    public string? SignedBy { get; init; }

    /// <summary>False if a signature is missing or broken, or is not by the key that was given.</summary>
    public bool SignatureHolds { get; init; }
}

internal sealed class VerifyCommand : ICliCommand
{
    public static EvidenceFile Load(string path) =>
        File.Exists(path)
            ? EvidenceFile.Read(path, File.ReadAllBytes(path), ModelCatalog.Released)
            : throw new RefusedException($"There is no file '{path}'. Give the path of a plan's evidence file.");

    public Command Build()
    {
        var command = new Command(
            "verify",
            "Check that a plan's evidence file is unaltered, and that its readings give its plan. Needs no server."
        );
        var file = new Argument<string>("FILE")
        {
            Description = "From the plan's page, or from 'rbi plan show PLAN --format evidence'.",
        };
        var fingerprint = new Option<string>("--fingerprint")
        {
            Description =
                "The fingerprint from the plan's page. It also catches someone who altered the file and sealed it again.",
            HelpName = "SHA256",
        };
        var key = new Option<string>("--key")
        {
            Description =
                "The id of your platform's signing key, from any plan's page. The file must then be signed with it.",
            HelpName = "ID",
        };
        var output = new OutputOptions<Verification>(WriteTable);
        command.Add(file);
        command.Add(fingerprint);
        command.Add(key);
        output.AddTo(command);
        command.SetAction(parsed =>
        {
            var evidence = Load(parsed.GetRequiredValue(file));
            var unaltered =
                evidence.Sealed
                && parsed.GetValue(fingerprint)?.Trim().Equals(evidence.Fingerprint, StringComparison.OrdinalIgnoreCase)
                    != false;
            var replay = Replay(evidence, unaltered);
            var expected = parsed.GetValue(key)?.Trim().ToLowerInvariant();
            var signatureHolds = expected is null ? !evidence.LacksSignature : evidence.Signer == expected;
            var result = new Verification(
                unaltered && signatureHolds && replay.Differences == 0,
                unaltered,
                evidence.Fingerprint,
                replay
            )
            {
                SignedBy = evidence.Signer,
                SignatureHolds = signatureHolds,
            };
            output.Write(parsed, result);
            return result.Verified ? ExitCodes.Done : ExitCodes.Failed;
        });
        return command;
    }

    /// <summary>An altered file may hold facts that no check has seen, and the verdict matters more than why they cannot be replayed.</summary>
    private static ReplayedPlan Replay(EvidenceFile evidence, bool unaltered)
    {
        try
        {
            return evidence.Replay();
        }
        catch (Exception error) when (!unaltered)
        {
            return new ReplayedPlan(
                evidence.Plan.Id,
                evidence.Plan.Title,
                evidence.Items.Count,
                evidence.Items.Count,
                []
            )
            {
                Note = $"It cannot be replayed: {error.Message}",
            };
        }
    }

    private static void WriteTable(Terminal terminal, Verification result)
    {
        var replay = result.Replay;
        ReplayTables.WriteDifferences(terminal, [replay]);
        terminal.Line($"Plan {replay.Id}: {replay.Title}\nFingerprint: {result.Fingerprint}");
        terminal.Line(
            result.Unaltered
                ? "The file is unaltered."
                : "The file HAS BEEN ALTERED: its bytes do not match its fingerprint."
        );
        terminal.Line(
            result switch
            {
                { SignatureHolds: true, SignedBy: null } => "It is from release 0.1.0, which did not sign its files.",
                { SignatureHolds: true } =>
                    $"It is signed with key {result.SignedBy}. That must be your platform's, which --key checks.",
                { SignedBy: null } => "It has NO VALID SIGNATURE.",
                _ => $"It is signed with ANOTHER KEY: {result.SignedBy}.",
            }
        );
        terminal.Line(
            replay.Differences == 0
                ? $"Its readings give its {replay.Items:N0} items exactly."
                : $"Its readings do NOT give its plan: {replay.Differences:N0} values differ. {replay.Note}"
        );
    }
}
