using MassTransit;
using RbiPlatform.Contracts.Messages;

namespace RbiPlatform.Contracts.Jackets;

/// <summary>A jacket has a new plan.</summary>
[MessageUrn("rbi:jacket-planned")]
[EntityName("rbi.jacket-planned")]
public sealed record JacketPlanned(string Jacket, ResultVersion Version);
