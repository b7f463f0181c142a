using System.Reflection;
using MassTransit;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.ServiceDefaults.Messaging;
using RbiPlatform.ServiceDefaults.Rules;
using RbiPlatform.ServiceDefaults.Stages;

namespace RbiPlatform.ServiceDefaults.Hosting;

/// <summary>One of the five services, and what its assembly holds.</summary>
/// <param name="Name">As given to --services, and as it stands in its queues' names.</param>
/// <param name="Schema">The only PostgreSQL schema that it writes.</param>
internal sealed record ServiceModule(string Name, string Schema, Assembly Assembly)
{
    public IReadOnlyList<IFeature> Features { get; private init; } = [.. Discovery.InstancesOf<IFeature>(Assembly)];

    /// <summary>The web apps that run in its process. They have features, but no tables, consumers or handlers.</summary>
    public IReadOnlyList<Assembly> FrontEnds { get; private init; } = [];

    public IEnumerable<Type> Consumers => Discovery.TypesOf<IConsumer>(Assembly);

    public IEnumerable<Type> Stages => Discovery.TypesOf<IStage>(Assembly);

    public IReadOnlyList<IRule> Rules { get; } = [.. Discovery.InstancesOf<IRule>(Assembly)];

    /// <summary>Those that are written for one command, and those that are made for a rule.</summary>
    public IEnumerable<Type> Handlers =>
        Discovery.TypesOf<ICommandHandler>(Assembly).Concat(Rules.Select(rule => rule.Handler).OfType<Type>());

    public SchemaMigrations Migrations => SchemaMigrations.In(Assembly, Schema);

    public string CommandQueue => $"rbi.{Name}.commands";

    public ServiceModule WithFrontEnds(params Assembly[] frontEnds) =>
        this with
        {
            FrontEnds = frontEnds,
            Features = [.. Features, .. frontEnds.SelectMany(Discovery.InstancesOf<IFeature>)],
        };

    public string QueueOf(Type consumer) =>
        $"rbi.{Name}.{KebabCaseEndpointNameFormatter.Instance.SanitizeName(consumer.Name.Replace("Consumer", "", StringComparison.Ordinal))}";
}

/// <summary>How this process is set up.</summary>
/// <param name="All">Every service of the platform, hosted here or not.</param>
/// <param name="Broker">Null for the in-memory bus, which needs all services in one process.</param>
internal sealed record PlatformSetup(
    IReadOnlyList<ServiceModule> All,
    IReadOnlyList<ServiceModule> Hosted,
    string Database,
    Uri? Broker
)
{
    /// <summary>Whether this process may make up the first key. Of several only one may: Ingestion, the first in the list.</summary>
    public bool SetsFirstKey { get; init; } = Hosted.Contains(All[0]);

    /// <summary>Only its database role may delete old answers.</summary>
    public bool HostsIngestion => Hosted.Contains(All[0]);

    /// <summary>Whether other programs can listen to the bus. The one in memory reaches only this process.</summary>
    public bool IsHeardOutside => Broker is not null;

    /// <summary>Where the embedded database lies. Null for a database that was given.</summary>
    public string? DatabaseFolder { get; init; }

    public ModelCatalog Models { get; init; } = ModelCatalog.Released;

    public TimeProvider Clock { get; init; } = TimeProvider.System;
}
