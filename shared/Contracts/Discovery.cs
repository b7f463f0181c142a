using System.Reflection;

namespace RbiPlatform.Contracts;

/// <summary>Finds features by their type, so that adding one means adding its files and editing no list.</summary>
internal static class Discovery
{
    public static IEnumerable<Type> TypesOf<T>(Assembly assembly) =>
        assembly
            .GetTypes()
            .Where(type =>
                type is { IsAbstract: false, IsGenericTypeDefinition: false } && type.IsAssignableTo(typeof(T))
            )
            .OrderBy(type => type.Name, StringComparer.Ordinal);

    public static IEnumerable<T> InstancesOf<T>(Assembly assembly) =>
        TypesOf<T>(assembly).Select(type => (T)Activator.CreateInstance(type)!);
}
