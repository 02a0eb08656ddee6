// MetalKit's headers name these. Nothing of them is used.
#import <Foundation/Foundation.h>

@class MDLAsset, MDLMesh, MDLTexture, MDLVertexDescriptor;
@protocol MDLMeshBuffer
@end
@protocol MDLMeshBufferAllocator
@end
@protocol MDLMeshBufferZone
@end
@protocol MDLNamed
@end
typedef NSUInteger MDLMeshBufferType, MDLVertexFormat;
