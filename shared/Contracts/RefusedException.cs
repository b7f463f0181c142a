namespace RbiPlatform.Contracts;

/// <summary>Input was refused, and nothing was stored. The message names the cause and the remedy.</summary>
/// <remarks>The command line turns it into exit code 2, and the API into problem details.</remarks>
internal sealed class RefusedException(string message, RefusalKind kind = RefusalKind.Invalid) : Exception(message)
{
    public RefusalKind Kind { get; } = kind;
}

internal enum RefusalKind
{
    Invalid,
    NotFound,
    Conflict,
    TooLarge,

    /// <summary>The role may send the command, but not with this content.</summary>
    Forbidden,
}
