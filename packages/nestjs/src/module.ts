import { Dependencies, type DynamicModule, type FactoryProvider, type ModuleMetadata } from '@nestjs/common'
import { ApplicationConfig, HttpAdapterHost, ModulesContainer } from '@nestjs/core'
import { configureControllers } from './controllers.js'
import { Installation, type ModCacheModuleOptions } from './installation.js'
import { LookupInterceptor } from './interceptor.js'
import { putFirst } from './nest-internals.js'
import { PlainRouteGuard } from './plain-routes.js'
import { ModCacheService } from './service.js'

export interface ModCacheModuleAsyncOptions {
  imports?: ModuleMetadata['imports']
  inject?: FactoryProvider['inject']
  useFactory: FactoryProvider<ModCacheModuleOptions>['useFactory']
}

const OPTIONS: unique symbol = Symbol('ModCacheModuleOptions')

/** Import it once, in the root module. It is global, so `ModCacheService` can be injected anywhere. */
export class ModCacheModule {
  static forRoot(options: ModCacheModuleOptions = {}): DynamicModule {
    return ModCacheModule.forRootAsync({ useFactory: () => options })
  }

  static forRootAsync({ imports = [], inject = [], useFactory }: ModCacheModuleAsyncOptions): DynamicModule {
    return {
      module: ModCacheModule,
      global: true,
      imports,
      providers: [
        { provide: OPTIONS, inject, useFactory },
        { provide: Installation, inject: [HttpAdapterHost, OPTIONS], useFactory: beginInstallation },
        {
          provide: ModCacheService,
          inject: [Installation],
          useFactory: (installation: Installation) => new ModCacheService(() => installation.cache),
        },
      ],
      exports: [ModCacheService],
    }
  }

  private readonly installation: Installation
  private readonly modules: ModulesContainer
  private readonly config: ApplicationConfig

  constructor(installation: Installation, modules: ModulesContainer, config: ApplicationConfig) {
    this.installation = installation
    this.modules = modules
    this.config = config
  }

  /** Nest calls this for middleware. It is also the last thing that it awaits before it declares the routes. */
  async configure(): Promise<void> {
    await this.installation.finish()
    this.installation.hasRouteMethods = configureControllers(this.modules) > 0
    // An APP_GUARD or APP_INTERCEPTOR would come after those of the root module.
    putFirst(() => this.config.getGlobalGuards(), new PlainRouteGuard())
    putFirst(() => this.config.getGlobalInterceptors(), new LookupInterceptor())
  }
}

Dependencies(Installation, ModulesContainer, ApplicationConfig)(ModCacheModule)

async function beginInstallation(
  host: HttpAdapterHost,
  options: ModCacheModuleOptions,
): Promise<Installation> {
  const installation = new Installation(host, options)
  await installation.begin()
  return installation
}
