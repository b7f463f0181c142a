namespace RbiPlatform.Contracts.Access;

/// <summary>A key as it is listed. Its secret is not stored, and cannot be shown again.</summary>
/// <param name="Role">One of <c>viewer</c>, <c>inspector</c>, <c>engineer</c> and <c>admin</c>.</param>
public sealed record ApiKey(Guid Id, string Name, string Role, Stamp Created, Stamp? Revoked);

/// <param name="Name">The person or app that will hold the key. It is recorded with everything that they do.</param>
public sealed record KeyRequest(string Name, string Role);

/// <param name="Secret">What to send as <c>Authorization: Bearer</c>. It is given only this once.</param>
public sealed record IssuedKey(ApiKey Key, string Secret);

public sealed record KeyList(IReadOnlyList<ApiKey> Keys);
