using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Rounds;
using RbiPlatform.History;
using RbiPlatform.History.Rounds;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.Ingestion.Rounds;

internal sealed class AddDrawingHandler(HistoryWriter writer, TimeProvider clock)
    : CommandHandler<AddDrawing, DrawingAdded>
{
    public override async Task<DrawingAdded> HandleAsync(AddDrawing command, CancellationToken cancellation)
    {
        Require.Name("The equipment", command.Place.Equipment);
        Require.Text("The drawing's title", command.Title, longest: 200);
        Require.Name("The image's id", command.Image);
        await using var transaction = await writer.BeginAsync(cancellation);
        if (!await ImageStore.HasAsync(transaction.Sql, command.Image, cancellation))
        {
            throw new RefusedException("The drawing's image has not arrived. Send it first.");
        }

        var added = new DrawingAdded(
            $"{Guid.CreateVersion7():N}",
            command.Title,
            command.Image,
            clock.Stamp(command.By)
        )
        {
            Site = command.Place.Site,
            ProcessUnit = command.Place.ProcessUnit,
        };
        transaction.Append(StreamId.Drawings(command.Place.Equipment!), added);
        return await transaction.CommitAsync(_ => added, cancellation);
    }
}

internal sealed class RemoveDrawingHandler(HistoryWriter writer, HistoryReader history, TimeProvider clock)
    : CommandHandler<RemoveDrawing, Receipt>
{
    public override async Task<Receipt> HandleAsync(RemoveDrawing command, CancellationToken cancellation)
    {
        var drawing = await history.DrawingAsync(command.Equipment, command.Drawing, cancellation);
        await using var transaction = await writer.BeginAsync(cancellation);
        transaction.Append(
            StreamId.Drawings(command.Equipment),
            new DrawingRemoved(drawing.Id, clock.Stamp(command.By))
        );
        return await transaction.CommitAsync(cancellation);
    }
}

internal sealed class PlaceMarkerHandler(HistoryWriter writer, HistoryReader history, TimeProvider clock)
    : CommandHandler<PlaceMarker, Receipt>
{
    public override async Task<Receipt> HandleAsync(PlaceMarker command, CancellationToken cancellation)
    {
        Require.Within("x", command.At?.X, 0, 1);
        Require.Within("y", command.At?.Y, 0, 1);
        var drawing = await history.DrawingAsync(command.Equipment, command.Drawing, cancellation);
        if (
            command.At is not null
            && await history.ComponentAsync(command.Component, HistoryReader.Now, cancellation) is null
        )
        {
            throw PlantHistory.NoSuchComponent(command.Component);
        }

        await using var transaction = await writer.BeginAsync(cancellation);
        transaction.Append(
            StreamId.Drawings(command.Equipment),
            new MarkerPlaced(drawing.Id, command.Component, command.At, clock.Stamp(command.By))
        );
        return await transaction.CommitAsync(cancellation);
    }
}
