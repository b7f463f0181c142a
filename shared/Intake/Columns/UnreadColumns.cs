using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Intake.Readings;
using RbiPlatform.Intake.Register;

namespace RbiPlatform.Intake.Columns;

/// <summary>
/// A column that was not understood may be the evidence. Each is judged by its values as well as its name. Where its
/// meaning is plain it is used, and where it could make a wall thinner, the file waits for the user's answer.
/// </summary>
internal static class UnreadColumns
{
    public static Layout Settle(Layout layout, Study study)
    {
        layout = DoubtfulHeaders.Settle(PlaceColumns.Settle(layout, study), study);
        foreach (var profile in Profiles(layout, study))
        {
            var column = profile.Column;
            if (PlainRole(profile, layout) is { } role)
            {
                var use = role == Role.Status ? "says whether a row counts" : "is read as a remark";
                study.Log.Warn(null, $"{Problem.Quote(column.Header)} {use}.", "To choose otherwise, use --mapping.");
                layout = layout.With(column.As(role)) with
                {
                    Displaced = [.. layout.Displaced.Where(other => other.Index != column.Index)],
                };
            }
            else if ((DoubtOfWords(profile) ?? DoubtOfNumbers(profile, layout)) is var (cell, could))
            {
                layout = Ask(layout, column, $"{Problem.Quote(cell.Text)} in row {cell.Row} could {could}", study);
            }
        }

        return layout;
    }

    /// <summary>Puts a question to the user, unless an earlier import has answered it.</summary>
    public static Layout Ask(Layout layout, Column column, string why, Study study)
    {
        var doubt = $"{column.Title} is not understood, and {why}.";
        if (column.Header.Length == 0 || !study.Options.NotReadings.Contains(Words.Key(column.Header)))
        {
            return layout.With(column with { Doubt = doubt });
        }

        study.Log.Warn(
            null,
            $"{doubt} An earlier import said that it is not a reading, so it is not read.",
            "To choose otherwise, use --mapping."
        );
        return layout;
    }

    /// <summary>Neither read, nor explained by the user, nor one that the platform knows to be something else.</summary>
    public static bool IsUnread(Layout layout, Column column) =>
        column is { Role: Role.Attribute or Role.Ignore, Rank: not Column.Mapped, Doubt: null }
        && NamedAttribute.Meaning(column.AttributeName) is null
        && Vocabulary.Find(column.Header)?.Role != Role.Component
        && !(layout.IsWorkList && WorkListColumns.IsGuidance(column.Header));

    private static List<ColumnProfile> Profiles(Layout layout, Study study)
    {
        var profiles = layout
            .Columns.Where(column => IsUnread(layout, column))
            .Select(column => new ColumnProfile(column))
            .ToList();
        var walls = new RowWalls(layout, TitleFacts.Of(layout).Unit ?? Unit.Of(study.Options.Unit), study.Book);
        foreach (var row in profiles.Count == 0 ? [] : layout.DataRows)
        {
            var wall = walls.Of(row);
            profiles.ForEach(profile => profile.Add(row, wall));
        }

        return profiles;
    }

    private static Role? PlainRole(ColumnProfile profile, Layout layout)
    {
        var header = profile.Column.Header;
        if (
            VoidSign(profile) is not null
            && HeaderWords.StatusWord(header) is { } word
            && Vocabulary.Find(word)?.Role == Role.Status
        )
        {
            return Role.Status;
        }

        return profile.Finding is not null && !layout.IsListing && HeaderWords.NamesRemark(header) ? Role.Remark : null;
    }

    private static Example? VoidSign(ColumnProfile profile)
    {
        var words = Words.In(profile.Column.Header);
        if (profile.Void is not null || !profile.IsYesOrNo)
        {
            return profile.Void;
        }

        if (words.Any(RowStatus.IsVoid))
        {
            return profile.Yes;
        }

        return words.Any(RowStatus.IsStanding) ? profile.No : null;
    }

    public static (Example Cell, string Could)? DoubtOfWords(ColumnProfile profile)
    {
        if ((VoidSign(profile) ?? profile.Rejected) is { } sign)
        {
            return (sign, "mean that the row is void");
        }

        if (profile.Unmeasured is { } word && !HeaderWords.NamesOtherQuantity(profile.Column.Header))
        {
            return (word, "mean that the row's value was not measured");
        }

        // Our own exports quote findings in their reasons, and a list of mechanisms names cracks that nobody has found.
        var isKnown =
            Vocabulary.Find(profile.Column.Header) is not null || HeaderWords.NamesThreat(profile.Column.Header);
        return profile.Finding is { } finding && !isKnown ? (finding, "report a leak, a hole or a crack") : null;
    }

    private static (Example, string)? DoubtOfNumbers(ColumnProfile profile, Layout layout)
    {
        var header = profile.Column.Header;
        if (!profile.IsNumeric || IsSomethingElse(profile, layout))
        {
            return null;
        }

        if (LossIn(profile, layout) is { } loss)
        {
            return (loss, "be a loss of wall");
        }

        if (HeaderWords.NamesLoss(header) || profile.IsPercent || !profile.IsLikeWalls)
        {
            return null;
        }

        // The same number in every row, under a header that says nothing of walls, is a setting.
        if (profile.Thinner is { } thinner && (!profile.IsConstant || HeaderWords.NamesWall(header)))
        {
            return (thinner, "be a thinner reading");
        }

        var isBareWall = Vocabulary.Find(header) is { Role: Role.Thickness, Rank: ThicknessColumns.BareRank };
        var isReading = HeaderWords.NamesWall(header) && !isBareWall && !layout.IsListing;
        return isReading && profile.Alone is { } alone ? (alone, "be the row's only reading") : null;
    }

    private static bool IsSomethingElse(ColumnProfile profile, Layout layout)
    {
        var header = profile.Column.Header;
        var known = Vocabulary.Find(header);
        if (known is { Role: Role.Thickness, Rank: ThicknessColumns.CompensatedRank })
        {
            // The platform corrects the raw reading itself.
            return layout.First(ReadingColumns.Temperature) is not null;
        }

        if (HeaderWords.NamesEarlier(header))
        {
            return !HasBareWall(layout) || layout.IsListing;
        }

        return HeaderWords.NamesOtherQuantity(header)
            || (HeaderWords.NamesPlace(header) && !profile.SaysMm)
            || HeaderWords.UnitIn(header) is { Quantity: not (Quantity.Length or Quantity.Number) }
            || known is { Role: Role.Date or Role.Id or Role.Position or Role.Detail }
            || ThicknessColumns.IsCounter(layout, profile.Column);
    }

    private static Example? LossIn(ColumnProfile profile, Layout layout)
    {
        var header = profile.Column.Header;
        var isLoss = HeaderWords.NamesLoss(header);
        if (layout.Has(Role.Depth))
        {
            return isLoss || profile.IsPercent || (profile.BoundsDepth && !HeaderWords.NamesWall(header))
                ? profile.Deeper
                : null;
        }

        // A loss is worked out from a measured wall, but a pit's depth comes on top of it.
        var isMeasured =
            !HasBareWall(layout)
            || layout.First(RegisterColumns.Nominal) is not null
            || (isLoss || profile.IsPercent ? profile.LeadsBackToNominal : !ThicknessColumns.LooksNominal(layout));
        if (HeaderWords.NamesPit(header))
        {
            return layout.All(Role.Thickness).All(ThicknessColumns.IsRemaining) ? null : profile.Positive;
        }

        if (isLoss && profile.BeyondNominal is { } beyond)
        {
            return beyond;
        }

        return
            !isMeasured
            && (isLoss || profile.IsPercent || !HeaderWords.NamesWall(header))
            && profile.CouldBePercent
            && (isLoss || profile.IsPercent || !profile.IsConstant)
            ? profile.Positive
            : null;
    }

    /// <summary>"Wall thickness" may as well be the wall that the pipe was made with.</summary>
    public static bool HasBareWall(Layout layout) =>
        layout.All(Role.Thickness) is [{ Rank: ThicknessColumns.BareRank, Date: null, Position: null }];
}
