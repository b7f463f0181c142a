using System.Text.Json;
using Microsoft.JSInterop;

namespace RbiPlatform.Dashboard.Grids;

/// <summary>
/// Keeps in the browser which columns of a list its user has shown or hidden. If the browser is gone or forbids
/// storage, the choice lasts as long as the page.
/// </summary>
internal static class ColumnChoices
{
    public static async Task<Dictionary<string, bool>?> LoadAsync(IJSRuntime browser, string list)
    {
        try
        {
            var kept = await browser.InvokeAsync<string?>("localStorage.getItem", KeyOf(list));
            return JsonSerializer.Deserialize<Dictionary<string, bool>>(kept ?? "null");
        }
        catch (Exception error) when (error is JsonException || IsOutOfReach(error))
        {
            return null;
        }
    }

    public static async Task SaveAsync(IJSRuntime browser, string list, Dictionary<string, bool> choices)
    {
        try
        {
            await browser.InvokeVoidAsync("localStorage.setItem", KeyOf(list), JsonSerializer.Serialize(choices));
        }
        catch (Exception error) when (IsOutOfReach(error))
        {
            // The page already shows the choice.
        }
    }

    private static string KeyOf(string list) => $"rbi-columns {list}";

    private static bool IsOutOfReach(Exception error) =>
        error is JSException or JSDisconnectedException or OperationCanceledException;
}
