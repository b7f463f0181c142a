using Microsoft.JSInterop;

namespace RbiPlatform.Dashboard.Exports;

/// <summary>A grid asks for a browser when it is made, but calls it only on a live page.</summary>
internal sealed class NoBrowser : IJSRuntime
{
    public ValueTask<TValue> InvokeAsync<TValue>(string identifier, object?[]? args) =>
        InvokeAsync<TValue>(identifier, CancellationToken.None, args);

    public ValueTask<TValue> InvokeAsync<TValue>(
        string identifier,
        CancellationToken cancellationToken,
        object?[]? args
    ) => throw new NotSupportedException($"A printed report cannot call {identifier}.");
}
