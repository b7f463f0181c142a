namespace RbiPlatform.History;

/// <summary>
/// A lock that holds across all processes. Releases that run side by side must agree on these names, so never change one.
/// </summary>
internal readonly record struct LockName(string Name)
{
    /// <summary>Held by whoever writes inspection history.</summary>
    public static LockName History { get; } = new("history");

    /// <summary>Held beside <see cref="History"/> by a writer that may take minutes.</summary>
    public static LockName LongWrite { get; } = new("history/long");

    /// <summary>Held while tables are migrated.</summary>
    public static LockName Migration { get; } = new("prepare");

    /// <summary>Held while a plan is given its number.</summary>
    public static LockName Plans { get; } = new("plan");

    /// <summary>Held by whoever starts or ends a design job.</summary>
    public static LockName DesignJobs { get; } = new("design-job");

    /// <summary>Held by whoever opens or changes an action.</summary>
    public static LockName Actions { get; } = new("action");

    public static LockName Alerts { get; } = new("reporting.alerts");

    public static LockName Webhook { get; } = new("webhook");

    public static LockName ProcessWebhook { get; } = new("webhook/process");

    public static LockName ActionsWebhook { get; } = new("webhook/actions");

    public static LockName FailedMessages { get; } = new("operations.failed_messages");

    /// <summary>
    /// Held while a circuit's figures are set against its actions, so that older figures never have the last word.
    /// </summary>
    public static LockName CircuitActions(string circuit) => new($"action/{circuit}");

    /// <summary>Held by the process that runs the job.</summary>
    public static LockName RunningJob(string id) => new($"design-job/{id}");

    /// <summary>Held by the process that computes this row of a result table.</summary>
    public static LockName Result(string table, string key) => new($"{table}/{key}");
}
