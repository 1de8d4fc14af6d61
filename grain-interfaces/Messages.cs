using Microsoft.Extensions.DependencyInjection;
using Orleans.Serialization;
using Orleans.Serialization.Cloning;

namespace FreightMarket.GrainInterfaces;

/// <summary>
/// Our records travel as JSON, so the model needs no Orleans attributes. Within a silo they are shared, not copied.
/// </summary>
internal static class Messages
{
    /// <summary>This is far above any of our messages, since large values go through the database.</summary>
    public const int LargestBytes = 1 << 30;

    public static IServiceCollection AddMessages(this IServiceCollection services) =>
        services
            .AddSerializer(serializer =>
                serializer.AddJsonSerializer(IsOurs, isCopyable: null, options =>
                    options.Configure(json => json.SerializerOptions = Json.Compact)
                )
            )
            .AddSingleton<IGeneralizedCopier, ImmutableCopier>()
            .AddSingleton<ITypeNameFilter, OurTypeNames>();

    private static bool IsOurs(Type type) =>
        type.Namespace?.StartsWith("FreightMarket", StringComparison.Ordinal) == true
        && !type.IsAssignableTo(typeof(Exception));

    /// <summary>Orleans refuses a generic grain interface unless it knows the names of the type arguments.</summary>
    private sealed class OurTypeNames : ITypeNameFilter
    {
        public bool? IsTypeNameAllowed(string typeName, string assemblyName) =>
            typeName.StartsWith("FreightMarket.", StringComparison.Ordinal) ? true : null;
    }

    private sealed class ImmutableCopier : IGeneralizedCopier
    {
        public bool IsSupportedType(Type type) => IsOurs(type);

        [return: System.Diagnostics.CodeAnalysis.NotNullIfNotNull(nameof(input))]
        public object? DeepCopy(object? input, CopyContext context) => input;
    }
}
