using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Rounds;
using RbiPlatform.History;
using RbiPlatform.History.Rounds;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Ingestion.Rounds;

internal sealed class AddDrawingRule : HistoryRule<AddDrawing, AddDrawingRule.State, DrawingAdded>
{
    public override void Check(AddDrawing command)
    {
        Require.Name("The equipment", command.Place.Equipment);
        Require.Text("The drawing's title", command.Title, longest: 200);
        Require.Name("The image's id", command.Image);
    }

    public override async Task<State> LoadAsync(IHistorySource source, AddDrawing command)
    {
        var register = await source.RegisterAsync(null);
        return new State(register.Values.Any(PartOf(command).Contains), await source.HasImageAsync(command.Image));
    }

    public override Decision<DrawingAdded> Decide(State state, AddDrawing command, Occasion now)
    {
        if (!state.HasEquipment)
        {
            throw new RefusedException(
                $"The register has no equipment '{PartOf(command).Describe()}'. Check the name, or register one of its components first.",
                RefusalKind.NotFound
            );
        }

        if (!state.HasImage)
        {
            throw new RefusedException("The drawing's image has not arrived. Send it first.");
        }

        var added = new DrawingAdded($"{now.NewId:N}", command.Title, command.Image, now.Stamp(command.By))
        {
            Site = command.Place.Site,
            ProcessUnit = command.Place.ProcessUnit,
        };
        return Decision.Record([new NewFact(StreamId.Drawings(command.Place.Equipment!), added)], added);
    }

    private static PlantPart PartOf(AddDrawing command) =>
        new(command.Place.Site, command.Place.ProcessUnit, command.Place.Equipment);

    internal sealed record State(bool HasEquipment, bool HasImage);
}

internal sealed class RemoveDrawingRule : HistoryRule<RemoveDrawing, EquipmentDrawings, Receipt>
{
    public override Task<EquipmentDrawings> LoadAsync(IHistorySource source, RemoveDrawing command) =>
        EquipmentDrawings.LoadAsync(source, command.Equipment);

    public override Decision<Receipt> Decide(EquipmentDrawings drawings, RemoveDrawing command, Occasion now)
    {
        drawings.MustHave(command.Drawing);
        return Decision.Record(
            StreamId.Drawings(command.Equipment),
            new DrawingRemoved(command.Drawing, now.Stamp(command.By))
        );
    }
}

internal sealed class PlaceMarkerRule : HistoryRule<PlaceMarker, PlaceMarkerRule.State, Receipt>
{
    public override void Check(PlaceMarker command)
    {
        Require.Within("x", command.At?.X, 0, 1);
        Require.Within("y", command.At?.Y, 0, 1);
    }

    public override async Task<State> LoadAsync(IHistorySource source, PlaceMarker command)
    {
        var register = await source.RegisterAsync([command.Component]);
        return new State(
            await EquipmentDrawings.LoadAsync(source, command.Equipment),
            IsRegistered: register.Count > 0
        );
    }

    public override Decision<Receipt> Decide(State state, PlaceMarker command, Occasion now)
    {
        state.Drawings.MustHave(command.Drawing);
        if (command.At is not null && !state.IsRegistered)
        {
            throw PlantHistory.NoSuchComponent(command.Component);
        }

        var placed = new MarkerPlaced(command.Drawing, command.Component, command.At, now.Stamp(command.By));
        return Decision.Record(StreamId.Drawings(command.Equipment), placed);
    }

    internal sealed record State(EquipmentDrawings Drawings, bool IsRegistered);
}

/// <summary>The drawings of one piece of equipment that have not been removed.</summary>
internal sealed record EquipmentDrawings(string Equipment, IReadOnlyList<Drawing> Drawings)
{
    public static async Task<EquipmentDrawings> LoadAsync(IHistorySource source, string equipment) =>
        new(equipment, Drawing.From(equipment, await source.StreamAsync<DrawingFact>(StreamId.Drawings(equipment))));

    public void MustHave(string id)
    {
        if (!Drawings.Any(drawing => drawing.Id == id))
        {
            throw new RefusedException(
                $"'{Equipment}' has no drawing '{id}'. It may have been removed.",
                RefusalKind.NotFound
            );
        }
    }
}
