using RbiPlatform.Contracts;
using RbiPlatform.History;
using RbiPlatform.Models;

namespace RbiPlatform.ServiceDefaults.Hosting;

internal static class Refusals
{
    /// <summary>Null if the error is not a refusal of input.</summary>
    public static RefusalKind? KindOf(Exception error) =>
        error switch
        {
            RefusedException refusal => refusal.Kind,
            ModelRefusedException => RefusalKind.Invalid,
            LaterReleaseException => RefusalKind.Conflict,
            _ => null,
        };
}
