using System.Text.Json.Serialization;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Contracts.Rounds;

/// <summary>What a round found at a wall, apart from its thickness. It also marks each revision of an entry.</summary>
[StoredAs("field_note_recorded")]
public sealed record FieldNoteRecorded(string Entry, int Revision, DateOnly On, Stamp Recorded)
    : ComponentFact(Recorded)
{
    public string? Text { get; init; }

    /// <summary>The id of an image.</summary>
    public string? Photo { get; init; }

    /// <summary>Why the wall could not be reached.</summary>
    public string? NoAccess { get; init; }

    /// <summary>Who was at the wall, if someone else sent the entry.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Inspector { get; init; }

    /// <summary>Of the metal, in °C, where no reading holds it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? TemperatureC { get; init; }

    /// <summary>This revision takes the entry's reading back.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Struck { get; init; }
}

[StoredAs("work_assigned")]
public sealed record WorkAssigned(string Id, AssignmentRequest Work, Stamp Recorded) : Fact(Recorded);

[StoredAs("assignment_ended")]
public sealed record AssignmentEnded(string Id, Stamp Recorded) : Fact(Recorded);

/// <param name="Inspector">The name under which that person signs in, in any letter case.</param>
public sealed record AssignmentRequest(string Title, string Inspector, IReadOnlyList<string> Components);

/// <summary>A fact in the stream of one piece of equipment's drawings.</summary>
public abstract record DrawingFact(string Drawing, Stamp Recorded) : Fact(Recorded);

/// <param name="Image">The id of the image.</param>
[StoredAs("drawing_added")]
public sealed record DrawingAdded(string Drawing, string Title, string Image, Stamp Recorded)
    : DrawingFact(Drawing, Recorded)
{
    /// <summary>Tells apart equipment of the same name, as does the process unit.</summary>
    public string? Site { get; init; }

    public string? ProcessUnit { get; init; }
}

[StoredAs("drawing_removed")]
public sealed record DrawingRemoved(string Drawing, Stamp Recorded) : DrawingFact(Drawing, Recorded);

/// <param name="At">Null takes the marker off.</param>
[StoredAs("marker_placed")]
public sealed record MarkerPlaced(string Drawing, string Component, Spot? At, Stamp Recorded)
    : DrawingFact(Drawing, Recorded);

/// <summary>A point on an image, as shares of its width from the left and of its height from the top.</summary>
public sealed record Spot(double X, double Y);
