namespace RbiPlatform.Models;

/// <summary>The parameters or the evidence cannot form a valid model. The message names the cause and the remedy.</summary>
internal sealed class ModelRefusedException(string message) : Exception(message);
