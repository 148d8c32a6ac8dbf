/**
 * The little of Nest that this package uses, so that the repository builds without installing it. It is not published.
 * The tests in frameworks/ compile the same source against the real declarations of each supported version.
 */

declare namespace Reflect {
  function getMetadata(key: unknown, target: object): unknown
  function getMetadataKeys(target: object): unknown[]
  function defineMetadata(key: unknown, value: unknown, target: object): void
}

declare module 'rxjs' {
  export interface Observable<T> {
    pipe(operator: (source: Observable<T>) => Observable<T>): Observable<T>
    subscribe(next: (value: T) => void): unknown
  }
  export function of<T>(value: T): Observable<T>
  export function tap<T>(observer: {
    error(): void
    complete(): void
  }): (source: Observable<T>) => Observable<T>
}

declare module '@nestjs/common' {
  import type { Observable } from 'rxjs'

  export interface ModuleMetadata {
    imports?: unknown[]
    providers?: FactoryProvider[]
    exports?: unknown[]
  }
  export interface DynamicModule extends ModuleMetadata {
    module: object
    global?: boolean
  }
  export interface FactoryProvider<T = unknown> {
    provide: unknown
    inject?: unknown[]
    useFactory: (...dependencies: never[]) => T | Promise<T>
  }
  export interface ExecutionContext {
    getType<T extends string>(): T
    getArgByIndex<T>(index: number): T
    getHandler(): object
  }
  export interface CanActivate {
    canActivate(context: ExecutionContext): boolean
  }
  export interface CallHandler {
    handle(): Observable<unknown>
  }
  export interface NestInterceptor {
    intercept(
      context: ExecutionContext,
      next: CallHandler,
    ): Observable<unknown> | Promise<Observable<unknown>>
  }
  export function Dependencies(...tokens: unknown[]): ClassDecorator
  export function Get(): MethodDecorator
  export function SetMetadata(key: unknown, value: unknown): ClassDecorator & MethodDecorator
}

declare module '@nestjs/core' {
  import type { CanActivate, NestInterceptor } from '@nestjs/common'
  import type { Observable } from 'rxjs'

  export class ApplicationConfig {
    getGlobalGuards(): CanActivate[]
    getGlobalInterceptors(): NestInterceptor[]
  }
  export class HttpAdapterHost {
    httpAdapter: { getType(): string; getInstance<T>(): T }
    init$: Observable<void>
  }
  export class MetadataScanner {
    getAllMethodNames(prototype: object): string[]
  }
  export class ModulesContainer extends Map<
    string,
    { controllers: Map<unknown, { metatype: { prototype: object } | null }> }
  > {}
}
