using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Intake.Register;

/// <summary>Merges and compares rows of the register.</summary>
internal static class RegisterRows
{
    /// <summary>Lays the values that <paramref name="upper"/> has over those of <paramref name="lower"/>.</summary>
    public static ComponentDetails Overlay(ComponentDetails? lower, ComponentDetails upper)
    {
        if (lower is null)
        {
            return upper;
        }

        var merged = RegisterColumns.Properties.Fill(upper, lower);
        return WithoutMended(
            merged with
            {
                UnreadColumns = [.. (upper.UnreadColumns ?? []).Union(lower.UnreadColumns ?? [])],
            }
        ) with
        {
            Attributes =
                lower.Attributes is null || upper.Attributes is null
                    ? upper.Attributes ?? lower.Attributes
                    : upper.Attributes.UnionBy(lower.Attributes, entry => entry.Key).ToDictionary(),
        };
    }

    /// <summary>Keeps among the unread columns only those that still have no value.</summary>
    public static ComponentDetails WithoutMended(ComponentDetails details)
    {
        var unread = RegisterColumns.Properties.Where(field =>
            details.UnreadColumns?.Contains(field.Name) == true && field.Get(details) is null
        );
        return details with
        {
            UnreadColumns = unread.Select(field => field.Name).ToList() is [_, ..] names ? names : null,
        };
    }

    /// <summary>The names of the columns in which two rows differ.</summary>
    public static IEnumerable<string> Differences(ComponentDetails one, ComponentDetails other)
    {
        var fields = RegisterColumns.Properties.Differing(one, other).Select(field => field.Name);
        var attributeNames = (one.Attributes?.Keys ?? []).Union(other.Attributes?.Keys ?? []);
        var attributes = attributeNames.Where(name =>
            one.Attributes?.GetValueOrDefault(name) != other.Attributes?.GetValueOrDefault(name)
        );
        var newlyUnread = (other.UnreadColumns ?? []).Except(one.UnreadColumns ?? []);
        return fields.Union(newlyUnread).Concat(attributes);
    }
}
