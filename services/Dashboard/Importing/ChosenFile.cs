using Microsoft.AspNetCore.Components.Forms;
using Microsoft.JSInterop;
using RbiPlatform.Contracts;

namespace RbiPlatform.Dashboard.Importing;

/// <summary>A file field of the upload form. Its file is sent once, however often it is previewed.</summary>
internal sealed class ChosenFile
{
    private IBrowserFile? pending;

    public Guid? Upload { get; private set; }

    public bool IsNew { get; private set; }

    public void Choose(InputFileChangeEventArgs change)
    {
        pending = change.FileCount == 0 ? null : change.File;
        IsNew = true;
    }

    public async Task UploadAsync(Uploads uploads)
    {
        if (!IsNew)
        {
            return;
        }

        try
        {
            await uploads.DropAsync(Upload);
            Upload = pending is null ? null : await uploads.SaveAsync(pending, CancellationToken.None);
            IsNew = false;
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
