using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Operating;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Operating;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Ingestion.Operating;

/// <summary>The plant's lists, and the names of its circuits and its equipment.</summary>
internal sealed record NamedPlant(EquipmentList List, PlantNames Names)
{
    public static async Task<NamedPlant> LoadAsync(IHistorySource source)
    {
        var list = (await source.EquipmentAsync()).List;
        return new NamedPlant(list, new PlantNames(list, (await source.RegisterAsync(null)).Values));
    }
}

internal sealed class SetWindowsRule : HistoryRule<SetWindows, NamedPlant, Receipt>
{
    public const int Most = 1_000;

    public override void Check(SetWindows command)
    {
        if (command.Edit?.Windows is not { Count: > 0 and <= Most } windows || windows.Contains(null))
        {
            throw new RefusedException($"Give from 1 to {Most:N0} windows.");
        }

        Require.OptionalText("The reason", command.Edit.Reason);
    }

    public override Task<NamedPlant> LoadAsync(IHistorySource source, SetWindows command) =>
        NamedPlant.LoadAsync(source);

    public override Decision<Receipt> Decide(NamedPlant plant, SetWindows command, Occasion now)
    {
        var process = plant.List.Process;
        List<OperatingWindow> windows = [];
        foreach (var given in command.Edit.Windows)
        {
            var window = WindowRules.Standardised(given, process, [.. windows.UnionBy(process.Windows, one => one.Id)]);
            if (WindowRules.Unknown(window, plant.Names) is [_, ..] unknown)
            {
                throw new RefusedException(
                    $"The plant has no {Problem.List(unknown)}. Check the names; letter case matters."
                );
            }

            if (windows.Exists(other => other.Id == window.Id))
            {
                throw new RefusedException(
                    $"The window {Problem.Quote(window.Id!)} is given twice. Put the low and the high limit in one."
                );
            }

            windows.Add(
                WindowRules.Conflict(window, process, command.Edit.Since) is { } conflict
                    ? throw new RefusedException(conflict, RefusalKind.Conflict)
                    : window
            );
        }

        windows.RemoveAll(process.Windows.Contains);
        if (windows.Find(window => process.WindowOf(window.Id) is not null) is { } replacing)
        {
            Require.Text($"The reason for changing the window {Problem.Quote(replacing.Id!)}", command.Edit.Reason);
        }

        return windows is []
            ? Decision.Nothing
            : Decision.Record(
                StreamId.Equipment,
                new WindowsSet(now.NewId, windows, command.Edit.Reason?.Trim() ?? "", now.Stamp(command.By))
            );
    }
}

internal sealed class RemoveWindowRule : HistoryRule<RemoveWindow, PlantEquipment, Receipt>
{
    public override void Check(RemoveWindow command) =>
        Require.Text("The reason for removing the window", command.Reason);

    public override Task<PlantEquipment> LoadAsync(IHistorySource source, RemoveWindow command) =>
        source.EquipmentAsync();

    public override Decision<Receipt> Decide(PlantEquipment plant, RemoveWindow command, Occasion now)
    {
        var window = plant.List.Process.WindowOf(command.Window) ?? throw WindowRules.NoSuchWindow(command.Window);
        return
            Excursions.Of(plant.List.Process, window, now.Today).FirstOrDefault(excursion => excursion.IsOpen)
                is { } open
            ? throw new RefusedException(
                $"{open.Text} Close that excursion first, or withdraw the record that made the window.",
                RefusalKind.Conflict
            )
            : Decision.Record(
                StreamId.Equipment,
                new WindowRemoved(now.NewId, command.Window, command.Reason.Trim(), now.Stamp(command.By))
            );
    }
}
