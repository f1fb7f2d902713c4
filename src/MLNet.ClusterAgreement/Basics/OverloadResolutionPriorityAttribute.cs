namespace System.Runtime.CompilerServices;

/// <summary>
/// .NET 8 lacks this attribute, which the compiler knows by name. From C# 13 on, a call with one array and one
/// collection expression would be ambiguous without it.
/// </summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class OverloadResolutionPriorityAttribute(int priority) : Attribute
{
    public int Priority => priority;
}
