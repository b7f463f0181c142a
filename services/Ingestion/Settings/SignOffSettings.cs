using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts;

namespace RbiPlatform.Ingestion.Settings;

/// <summary>The settings that bind engineers, and that are therefore not theirs to change, by any door.</summary>
internal static class SignOffSettings
{
    /// <param name="json">The settings that a command would leave.</param>
    /// <exception cref="RefusedException">They change a rule of sign-off, and the sender is no admin.</exception>
    public static void Guard(PlantSettings present, string json, bool isAdmin)
    {
        var isSeparate = present.Plant.SeparateApprover;
        if (!isAdmin && PlantSettings.Parse(json).Plant.SeparateApprover != isSeparate)
        {
            throw new RefusedException(
                $"This would turn separateApprover {(isSeparate ? "off" : "on")}, and only an admin can change a rule "
                    + "of sign-off. Leave that setting as it is, or ask an admin.",
                RefusalKind.Forbidden
            );
        }
    }
}
