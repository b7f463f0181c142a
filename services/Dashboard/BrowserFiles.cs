using Microsoft.AspNetCore.Components.Forms;
using Microsoft.JSInterop;
using RbiPlatform.Contracts;

namespace RbiPlatform.Dashboard;

internal static class BrowserFiles
{
    /// <summary>The content of a small file that was chosen on a page.</summary>
    /// <exception cref="RefusedException">There is none, it is too large, or the browser cannot send it.</exception>
    public static async Task<byte[]> ReadAsync(IBrowserFile? file, int mostBytes, CancellationToken cancellation)
    {
        if (file is null)
        {
            throw new RefusedException("Choose a file first.");
        }

        if (file.Size > mostBytes)
        {
            throw new RefusedException(
                $"The file has over {mostBytes >> 20} MB. Choose a smaller one.",
                RefusalKind.TooLarge
            );
        }

        try
        {
            var content = new byte[file.Size];
            await using var sent = file.OpenReadStream(mostBytes, cancellation);
            await sent.ReadExactlyAsync(content, cancellation);
            return content;
        }
        catch (Exception error)
            when (error is IOException or JSException or InvalidOperationException or TimeoutException)
        {
            throw new RefusedException(
                "The browser could not send the file, which may have changed since you chose it. Choose it again."
            );
        }
    }
}
