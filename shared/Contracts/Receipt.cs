namespace RbiPlatform.Contracts;

/// <summary>The facts are stored for good.</summary>
/// <param name="Position">Their place in history. <c>GET /api/v1/status?position=</c> says when the plan includes them.</param>
public sealed record Receipt(long Position);

/// <summary>How far the live plan has followed history.</summary>
/// <param name="Position">The end of history.</param>
/// <param name="PendingCircuits">Circuits whose results lack a fact up to the position that was asked about, or are of an earlier day. If only the risk of equipment is behind, that counts as one.</param>
/// <param name="FailedCircuits">Circuits that could not be assessed.</param>
public sealed record PlatformStatus(long Position, int Circuits, int PendingCircuits, int FailedCircuits);
