using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Shutdowns;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Shutdowns;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Ingestion.PlantCampaigns;

internal sealed class PinWorkRule : HistoryRule<PinWork, PinWorkRule.State, Receipt>
{
    public override void Check(PinWork command)
    {
        Require.Name("The work's subject", command.Pin?.Work?.Subject);
        Require.Text("The work's kind", command.Pin!.Work.Kind);
        Require.Text("The reason", command.Pin.Reason);
    }

    public override async Task<State> LoadAsync(IHistorySource source, PinWork command) =>
        new(
            await source.ShutdownsAsync(),
            await source.EquipmentAsync(),
            await source.ComponentAsync(command.Pin.Work.Subject)
        );

    public override Decision<Receipt> Decide(State state, PinWork command, Occasion now)
    {
        var (shutdowns, (given, isIn, reason)) = (state.Shutdowns, command.Pin);
        if (!shutdowns.Has(command.Shutdown) || command.Shutdown < now.Today)
        {
            throw ShutdownRules.NoSuchShutdown(command.Shutdown, shutdowns.Terms, now.Today);
        }

        // A pin can be taken away even if its work has gone.
        var work = isIn is null
            ? given
            : ShutdownRules.Pinnable(given, state.Wall, state.Plant, shutdowns.Terms!.Part, now.Today);
        var standing = shutdowns.Pins.FirstOrDefault(pin => (pin.Shutdown, pin.Work) == (command.Shutdown, work));
        if (standing is null && isIn is null)
        {
            throw new RefusedException(
                "That work is not pinned in this shutdown, so there is no pin to take away.",
                RefusalKind.NotFound
            );
        }

        return (standing?.IsIn, standing?.Reason) == (isIn, reason.Trim())
            ? Decision.Record([])
            : Decision.Record(
                StreamId.PlantCampaign,
                new WorkPinned(command.Shutdown, work, isIn, reason.Trim(), now.Stamp(command.By))
            );
    }

    internal sealed record State(ShutdownHistory Shutdowns, PlantEquipment Plant, ComponentHistory? Wall);
}

internal sealed record MoveState(ShutdownHistory Shutdowns, PlantSettings Settings)
{
    public static async Task<MoveState> LoadAsync(IHistorySource source) =>
        new(await source.ShutdownsAsync(), await source.SettingsAsync());
}

/// <summary>A shutdown whose day has passed can still be moved, since it may not have begun.</summary>
internal sealed class RequestShutdownMoveRule : HistoryRule<RequestShutdownMove, MoveState, Receipt>
{
    public override void Check(RequestShutdownMove command) =>
        Require.Text("The reason for the move", command.Move?.Reason);

    public override Task<MoveState> LoadAsync(IHistorySource source, RequestShutdownMove command) =>
        MoveState.LoadAsync(source);

    public override Decision<Receipt> Decide(MoveState state, RequestShutdownMove command, Occasion now)
    {
        var (shutdowns, from, to) = (state.Shutdowns, command.Shutdown, command.Move.To);
        if (!shutdowns.Has(from))
        {
            throw ShutdownRules.NoSuchShutdown(from, shutdowns.Terms, now.Today);
        }

        if (shutdowns.RequestFor(from) is { } open)
        {
            return open.To == to
                ? Decision.Record([])
                : throw new RefusedException(
                    $"{open.Recorded.By} has asked to move it to {open.To.Iso()}. Approve or decline that first.",
                    RefusalKind.Conflict
                );
        }

        _ = ShutdownRules.Moved(shutdowns.Terms!, from, to, state.Settings, now.Today);
        var request = new ShutdownMoveRequested(
            from,
            to,
            command.Move.Reason.Trim(),
            state.Settings.Plant.SeparateApprover,
            now.Stamp(command.By)
        );
        return Decision.Record(StreamId.PlantCampaign, request);
    }
}

internal sealed class DecideShutdownMoveRule : HistoryRule<DecideShutdownMove, MoveState, Receipt>
{
    public override void Check(DecideShutdownMove command) => Require.Text("The review", command.Decision?.Review);

    public override Task<MoveState> LoadAsync(IHistorySource source, DecideShutdownMove command) =>
        MoveState.LoadAsync(source);

    public override Decision<Receipt> Decide(MoveState state, DecideShutdownMove command, Occasion now)
    {
        var (to, isApproved, review) = command.Decision;
        if (state.Shutdowns.RequestFor(command.Shutdown) is not { } request || request.To != to)
        {
            throw new RefusedException(
                $"No move from {command.Shutdown.Iso()} to {to.Iso()} awaits a decision. Look at the shutdown again.",
                RefusalKind.Conflict
            );
        }

        var stamp = now.Stamp(command.By);
        var decided = new ShutdownMoveDecided(request.From, isApproved, review.Trim(), stamp);
        if (!isApproved)
        {
            return Decision.Record(StreamId.PlantCampaign, decided);
        }

        var isOwn = request.Recorded.By.Equals(command.By, StringComparison.OrdinalIgnoreCase);
        if (isOwn && (request.NeedsAnother || state.Settings.Plant.SeparateApprover))
        {
            throw new RefusedException(
                "You asked for this move, and the settings require that someone else approves it. Ask another engineer.",
                RefusalKind.Conflict
            );
        }

        var terms = ShutdownRules.Moved(state.Shutdowns.Terms!, request.From, to, state.Settings, now.Today);
        return Decision.Record([
            new NewFact(StreamId.PlantCampaign, decided),
            new NewFact(StreamId.PlantCampaign, new PlantCampaignTermsSet(terms, stamp)),
        ]);
    }
}

internal static class ShutdownReads
{
    public static async Task<ShutdownHistory> ShutdownsAsync(this IHistorySource source) =>
        ShutdownHistory.From(
            (await source.FactsAsync([StreamId.PlantCampaign])).Select(stored => (stored.Position, stored.Fact))
        );
}
