using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Updating;

namespace RbiPlatform.Updating.Circuits;

/// <summary>What a circuit's next posterior is computed from.</summary>
internal abstract record PosteriorInput;

/// <summary>Only the day has changed, and the stored posterior still holds.</summary>
/// <param name="History">Null unless it is in memory.</param>
internal sealed record Unchanged(CircuitPosterior Stored, CircuitHistory? History) : PosteriorInput;

/// <param name="History">Its memo spares whatever this process has computed before.</param>
/// <param name="Stored">Null if the new posterior must be passed on whole.</param>
internal sealed record CaughtUp(CircuitHistory History, CircuitPosterior? Stored) : PosteriorInput;

/// <summary>The circuit was not in memory. Its stored posterior still spares the unchanged walls.</summary>
/// <param name="Earlier">The history that gave the stored posterior. It shares its memo with the later one.</param>
internal sealed record Reloaded(CircuitHistory History, CircuitHistory Earlier, CircuitPosterior Stored)
    : PosteriorInput;
