using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using MassTransit;
using Microsoft.AspNetCore.Components;
using RbiPlatform.Contracts;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.History;
using RbiPlatform.History.Results;
using RbiPlatform.Host.Cli;
using RbiPlatform.Host.Serving;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.EndToEnd.Tests.Compatibility;

/// <summary>
/// What others rely on, written down. A line may be added, but one that changes or goes breaks a program or a stored history.
/// After an addition, run the tests once with RBI_UPDATE_SNAPSHOTS=1 and review the difference.
/// </summary>
public sealed class SnapshotTests
{
    private static readonly Assembly Contracts = typeof(Fact).Assembly;
    private static readonly JsonSerializerOptions Stored = new(ProductJson.Stored)
    {
        TypeInfoResolver = new DefaultJsonTypeInfoResolver(),
    };

    [Fact]
    public void Stored_facts_and_messages_keep_their_shapes()
    {
        var messages = Contracts
            .GetExportedTypes()
            .Where(type => type.IsDefined(typeof(MessageUrnAttribute)))
            .Select(type =>
                (
                    Name: $"{MessageUrn.ForTypeString(type)} on {type.GetCustomAttribute<EntityNameAttribute>()?.EntityName}",
                    Type: type
                )
            );
        Match(
            "events.txt",
            FactStore
                .Types.Select(fact => (Name: fact.Key, Type: fact.Value))
                .Concat(messages)
                .SelectMany(named => Fields($"{named.Name}: $", named.Type))
        );
    }

    [Fact]
    public void What_services_hand_to_each_other_keeps_its_shape()
    {
        var contracts = typeof(PublishedResults)
            .GetProperties()
            .Select(table =>
                (ResultContract)table.PropertyType.GetProperty("Contract")!.GetValue(table.GetValue(null))!
            )
            .ToList();
        var results = contracts.SelectMany(contract =>
            Fields($"{contract.Name} {contract.Version}: $", contract.Shape)
        );
        var commands = Services
            .All.SelectMany(CommandRoute.Of)
            .SelectMany(route =>
                Fields($"{MessageUrn.ForTypeString(route.Command)} answered by {route.Result.Name}: $", route.Command)
            );

        Assert.All(contracts, contract =>
            Assert.Equal(Contracts, (contract.Shape.GenericTypeArguments.FirstOrDefault() ?? contract.Shape).Assembly)
        );
        Match("handovers.txt", results.Concat(commands));
    }

    [Theory]
    [MemberData(nameof(PinnedStoreTests.Releases), MemberType = typeof(PinnedStoreTests))]
    public void No_line_that_a_release_had_has_changed(string release)
    {
        var store = new PinnedStore(release);
        var released = Directory
            .GetFiles(store.PathOf("snapshots"))
            .Select(path => Path.GetFileNameWithoutExtension(path))
            .ToList();

        Assert.NotEmpty(released);
        Assert.All(released, name =>
        {
            var then = Promises(name, store.Unpack($"snapshots/{name}.gz"));
            Assert.Empty(then.Except(Promises(name, File.ReadAllText(PathOf(name)))));
        });
    }

    [Fact]
    public void The_public_API_stays() =>
        Match(
            "public-api.txt",
            Contracts
                .GetExportedTypes()
                .SelectMany(type =>
                    type.GetMembers(BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static)
                        .Where(member => member.DeclaringType!.Assembly == Contracts)
                        .Where(member =>
                            member is not MethodInfo { IsSpecialName: true }
                            && !member.IsDefined(typeof(CompilerGeneratedAttribute), inherit: false)
                            && member.Name != "value__"
                        )
                        .Select(member =>
                            $"{type}: {member}{(member is FieldInfo { IsLiteral: true } constant ? $" = {constant.GetRawConstantValue()}" : "")}"
                        )
                        .Append($"{type}")
                        .Select(line =>
                            line.Replace("RbiPlatform.Contracts.", "", StringComparison.Ordinal)
                                .Replace("System.Collections.Generic.", "", StringComparison.Ordinal)
                                .Replace("System.", "", StringComparison.Ordinal)
                        )
                )
        );

    [Fact]
    public void Only_the_contracts_are_public_apart_from_what_Razor_makes_so()
    {
        Assembly[] others =
        [
            .. Services.All.Select(service => service.Assembly),
            .. Services.Reporting.FrontEnds,
            typeof(Models.ModelRefusedException).Assembly,
            typeof(Assessment.Pipeline).Assembly,
            typeof(Intake.StudyReader).Assembly,
            typeof(FactStore).Assembly,
            typeof(ServiceDefaults.Hosting.Platform).Assembly,
        ];
        var exported = others.SelectMany(assembly => assembly.GetExportedTypes()).ToList();
        var components = exported
            .Where(type => type.IsAssignableTo(typeof(IComponent)) || type.Name == "_Imports")
            .ToList();
        var parameters = components
            .SelectMany(type => type.GetProperties())
            .Where(property => property.IsDefined(typeof(ParameterAttribute)));
        Assert.Empty(
            exported
                .Except(components)
                .Except(parameters.Select(property => property.PropertyType))
                .Select(type => type.FullName)
        );
    }

    [Fact]
    public void The_commands_keep_their_options()
    {
        static IEnumerable<string> Lines(string parent, System.CommandLine.Command command) =>
            command
                .Options.Select(option => option.Name)
                .Concat(command.Arguments.Select(argument => argument.Name))
                .Select(name => $"{parent} {command.Name} {name}")
                .Concat(command.Subcommands.SelectMany(child => Lines($"{parent} {command.Name}", child)));
        Match(
            "commands.txt",
            Discovery
                .InstancesOf<ICliCommand>(typeof(ICliCommand).Assembly)
                .SelectMany(command => Lines("rbi", command.Build()))
        );
    }

    [Fact]
    public async Task The_OpenAPI_document_stays()
    {
        var document = await (await Shared.DemoAsync()).Http.GetAsync<JsonObject>("/openapi/v1.json");
        document.Remove("servers");
        Match("openapi.json", document.ToJsonString(new() { WriteIndented = true }) + "\n");
    }

    private static string PathOf(string name) =>
        Path.Combine(Rbi.Repository, "tests/EndToEnd.Tests/Compatibility/Snapshots", name);

    private static IEnumerable<string> Promises(string name, string snapshot) =>
        name.EndsWith(".json", StringComparison.Ordinal) ? Leaves("$", JsonNode.Parse(snapshot)) : snapshot.Split('\n');

    /// <summary>Every value with its path, apart from the words for people. The order within a list does not matter.</summary>
    private static IEnumerable<string> Leaves(string path, JsonNode? node) =>
        node switch
        {
            JsonObject fields => fields
                .Where(field => field.Key is not ("summary" or "description") || field.Value is JsonObject)
                .Where(field => path != "$.info")
                .SelectMany(field => Leaves($"{path}.{field.Key}", field.Value)),
            JsonArray items => items.SelectMany(item => Leaves($"{path}[{(item as JsonObject)?["name"]}]", item)),
            _ => [$"{path} = {node}"],
        };

    private static IEnumerable<string> Fields(string path, Type type)
    {
        var shape = Stored.GetTypeInfo(type = Nullable.GetUnderlyingType(type) ?? type);
        return shape.Kind switch
        {
            JsonTypeInfoKind.Object => shape.Properties.SelectMany(property =>
                Fields($"{path}.{property.Name}", property.PropertyType)
            ),
            JsonTypeInfoKind.Enumerable or JsonTypeInfoKind.Dictionary => Fields($"{path}[]", shape.ElementType!),
            _ when type.IsEnum => Enum.GetValues(type)
                .Cast<object>()
                .Select(value => $"{path} = {JsonSerializer.Serialize(value, Stored)}"),
            _ => [$"{path} {type.Name}"],
        };
    }

    private static void Match(string name, IEnumerable<string> lines) =>
        Match(name, string.Concat(lines.Order(StringComparer.Ordinal).Select(line => line + "\n")));

    private static void Match(string name, string actual)
    {
        var path = PathOf(name);
        var kept = File.Exists(path) ? File.ReadAllText(path) : "";
        if (Environment.GetEnvironmentVariable("RBI_UPDATE_SNAPSHOTS") == "1")
        {
            File.WriteAllText(path, actual);
        }

        Assert.Equal(kept, actual);
    }
}
