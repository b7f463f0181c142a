namespace RbiPlatform.History;

/// <summary>What a commit changed. PostgreSQL's NOTIFY carries it to the pages that follow it.</summary>
internal readonly record struct ChangeTopic(string Name)
{
    public const string Channel = "rbi_changes";

    public static ChangeTopic History { get; } = new("history");

    public static ChangeTopic Plans { get; } = new("plan");

    public static ChangeTopic Actions { get; } = new("action");

    public static ChangeTopic DesignJobs { get; } = new("design-job");

    public static ChangeTopic ImportProgress { get; } = new("ingestion.running_imports");

    public static ChangeTopic LivePlan { get; } = new("reporting.circuits");

    public static ChangeTopic Alerts { get; } = new("reporting.alerts");

    public static ChangeTopic FailedMessages { get; } = new("operations.failed_messages");

    /// <summary>The statement that announces it when its transaction commits. No name holds a user's text.</summary>
    public string NotifySql => $"notify {Channel}, '{Name}'";
}
