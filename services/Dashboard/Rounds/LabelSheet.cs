using QRCoder;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Reporting;

namespace RbiPlatform.Dashboard.Rounds;

internal sealed record LabelSheet(string Title, IReadOnlyList<QrLabel> Labels)
{
    /// <summary>One label for each piece of equipment, followed by one for each of its walls.</summary>
    /// <param name="origin">The platform's address, without a path.</param>
    public static LabelSheet Of(string title, IEnumerable<ComponentAssessment> walls, string origin)
    {
        var labels = new List<QrLabel>();
        foreach (var group in walls.GroupBy(PartOf))
        {
            labels.Add(
                new QrLabel(
                    group.Key.Equipment ?? $"Circuit {group.Key.Circuit}",
                    group.Key.ProcessUnit,
                    origin + Links.Within(group.Key, "round")
                )
            );
            labels.AddRange(
                group.Select(wall => new QrLabel(
                    wall.Id,
                    wall.Description,
                    origin + Links.Within(group.Key, "round", ("at", wall.Id))
                ))
            );
        }

        return new LabelSheet(title, labels);
    }

    private static PlantPart PartOf(ComponentAssessment wall) =>
        wall.Place is { Equipment: not null } place
            ? new PlantPart(place.Site, place.ProcessUnit, place.Equipment)
            : new PlantPart(Circuit: wall.Circuit);
}

internal sealed record QrLabel(string Name, string? Description, string Address)
{
    public string Svg()
    {
        using var code = QRCodeGenerator.GenerateQrCode(Address, QRCodeGenerator.ECCLevel.M);
        using var drawing = new SvgQRCode(code);
        return drawing.GetGraphic();
    }
}
